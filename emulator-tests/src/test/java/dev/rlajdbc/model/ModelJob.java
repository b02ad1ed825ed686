package dev.rlajdbc.model;

import dev.rlajdbc.Condition;
import dev.rlajdbc.model.Program.JobPlan;
import dev.rlajdbc.model.Program.Step;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A job in the model: its opens and its commitment definitions (section 8 of the rules). */
final class ModelJob {
  final List<ModelOpen> opens;
  final List<ModelCobol> connectors;
  final ModelMultiValue multiValue;

  /** The job's definition while autocommit is off. */
  Definition byAutocommit;

  private final JobPlan plan;
  private final ModelFile file;
  private Definition started;
  private Definition ofGroup;

  ModelJob(JobPlan plan, ModelFile file) {
    this.plan = plan;
    this.file = file;
    opens =
        plan.opens().stream().map(open -> new ModelOpen(this, open, plan.mode(), file)).toList();
    connectors =
        plan.connectors().stream()
            .map(connector -> new ModelCobol(this, connector, plan.cobolFreesOnSuccess(), file))
            .toList();
    multiValue = new ModelMultiValue(this, file);
  }

  private Stream<ModelHandle> handles() {
    return Stream.of(opens, connectors, List.of(multiValue)).flatMap(List::stream);
  }

  Stream<Definition> definitions() {
    return Stream.of(byAutocommit, started, ofGroup).filter(Objects::nonNull);
  }

  /** CMT-8, CMT-16. */
  Definition currentDefinition(boolean inGroup) {
    return findDefinition(inGroup).orElseThrow(() -> new Refusal(Condition.NO_COMMITMENT_CONTROL));
  }

  Optional<Definition> findDefinition(boolean inGroup) {
    return Stream.of(inGroup ? ofGroup : null, started, byAutocommit)
        .filter(Objects::nonNull)
        .findFirst();
  }

  Object perform(Step step) {
    ModelOpen open = opens.get(step.open());
    boolean inGroup = open.plan.inGroup();
    switch (step.verb()) {
      case COMMIT -> boundary(sendOrRollBack(currentDefinition(inGroup)), true);
      case ROLLBACK -> boundary(currentDefinition(inGroup), false);
      case BEGIN -> begin(inGroup);
      case END -> end(inGroup);
      case END_GROUP, ABEND_GROUP -> endGroup(step.verb() == Verb.END_GROUP);
      case END_JOB -> {
        // The rollback comes first, so that it frees the keys that a held-back write may need.
        definitions().forEach(definition -> boundary(definition, false));
        Set<Condition> refusals = sendPending(definition -> true);
        handles().forEach(ModelHandle::close);
        definitions().toList().forEach(definition -> finish(definition, false));
        file.refuse(refusals);
      }
      default -> {
        return open.perform(step);
      }
    }
    return null;
  }

  /** Whether END is the end of a definition that the step's own group has, or changes nothing. */
  boolean canEnd(boolean inGroup) {
    return !inGroup || ofGroup != null;
  }

  /** CMT-20. */
  private void begin(boolean inGroup) {
    file.refuse(sendPending(definition -> true));
    if ((inGroup ? ofGroup : started) != null) {
      throw new Refusal(Condition.NOT_ALLOWED);
    }
    if (inGroup) {
      ofGroup = new Definition(this, plan.groupLevel());
    } else if (!plan.jdbc()) {
      started = new Definition(this, plan.level());
    } else if (byAutocommit == null) {
      byAutocommit = new Definition(this, plan.level());
      handles().forEach(ModelHandle::autocommitTurnedOff);
    }
  }

  /** ENDCMTCTL rolls back (CMT-15), and turning autocommit on commits. */
  private void end(boolean inGroup) {
    if (inGroup || !plan.jdbc()) {
      finish(currentDefinition(inGroup), false);
      file.refuse(sendPending(Objects::isNull));
    } else if (byAutocommit != null) {
      finish(sendOrRollBack(byAutocommit), true);
    } else {
      file.refuse(sendPending(definition -> true));
    }
  }

  /** CMT-15. */
  private void endGroup(boolean normally) {
    if (ofGroup != null && !normally) {
      boundary(ofGroup, false);
    }
    Set<Condition> refusals = sendPending(definition -> true);
    handles().filter(open -> open.inGroup).forEach(ModelHandle::close);
    if (ofGroup != null) {
      finish(ofGroup, normally && refusals.isEmpty());
    }
    file.refuse(refusals);
  }

  /** ENV-6: a commit that fails on a held-back write rolls back. */
  private Definition sendOrRollBack(Definition committing) {
    Set<Condition> refusals =
        sendPending(definition -> definition == null || definition == committing);
    if (!refusals.isEmpty()) {
      boundary(committing, false);
    }
    file.refuse(refusals);
    return committing;
  }

  private Set<Condition> sendPending(Predicate<Definition> chosen) {
    Set<Condition> refusals = EnumSet.noneOf(Condition.class);
    opens.stream()
        .filter(open -> open.hasPending() && chosen.test(open.definition()))
        .forEach(open -> refusals.addAll(open.sendPending()));
    return refusals;
  }

  private void discardPending(Definition definition) {
    opens.stream()
        .filter(open -> open.hasPending() && open.definition() == definition)
        .forEach(ModelOpen::discardPending);
  }

  private void finish(Definition definition, boolean commit) {
    boundary(definition, commit);
    opensUnder(definition).forEach(ModelHandle::leaveDefinition);
    byAutocommit = byAutocommit == definition ? null : byAutocommit;
    started = started == definition ? null : started;
    ofGroup = ofGroup == definition ? null : ofGroup;
  }

  /** CMT-13. */
  private void boundary(Definition definition, boolean commit) {
    if (!commit) {
      discardPending(definition);
      file.undo(definition);
    }
    definition.newestFirst.clear();
    opensUnder(definition).forEach(open -> open.atBoundary(commit));
    file.locks.endAtBoundary(definition);
  }

  private List<ModelHandle> opensUnder(Definition definition) {
    return handles().filter(open -> open.definition() == definition).toList();
  }
}
