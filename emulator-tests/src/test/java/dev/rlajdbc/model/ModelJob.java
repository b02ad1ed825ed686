package dev.rlajdbc.model;

import dev.rlajdbc.Condition;
import dev.rlajdbc.model.Program.JobPlan;
import dev.rlajdbc.model.Program.Step;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
      case COMMIT, ROLLBACK -> boundary(currentDefinition(inGroup), step.verb() == Verb.COMMIT);
      case BEGIN -> begin(inGroup);
      case END -> end(inGroup);
      case END_GROUP, ABEND_GROUP -> endGroup(step.verb() == Verb.END_GROUP);
      case END_JOB -> {
        handles().forEach(ModelHandle::close);
        definitions().toList().forEach(definition -> finish(definition, false));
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
    } else if (byAutocommit != null) {
      finish(byAutocommit, true);
    }
  }

  /** CMT-15. */
  private void endGroup(boolean normally) {
    handles().filter(open -> open.inGroup).forEach(ModelHandle::close);
    if (ofGroup != null) {
      finish(ofGroup, normally);
    }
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
