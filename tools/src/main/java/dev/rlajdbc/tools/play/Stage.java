package dev.rlajdbc.tools.play;

import dev.rlajdbc.RecordLock;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.UserError;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Named jobs on one database, each made on first use, and driven from one thread. That a step waits
 * is learned from the engine, through a connection that only looks on.
 */
public final class Stage implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(2);
  private static final Duration LONGEST_POLL = Duration.ofMillis(200);

  /** An engine may show a wait for an instant that the step does not sit out, as with wait=0. */
  private static final Duration SECOND_LOOK = Duration.ofMillis(250);

  /** A server may give a killed session's id to another client, so the wait for it has an end. */
  private static final Duration TIME_TO_DIE = Duration.ofSeconds(5);

  /** Makes a {@code jdbc:rla:} connection with these properties. */
  @FunctionalInterface
  public interface Connector {
    Connection connect(Properties properties) throws SQLException;
  }

  /** When a step that is under way counts as waiting. */
  public enum Watch {
    /** As soon as the engine shows it so. For a step that should wait. */
    FIRST_SIGHT,
    /** If the engine still shows it so a moment later. */
    SECOND_SIGHT,
    /** Only when the stage's patience has run out. */
    TO_THE_END
  }

  private final Connector connector;
  private final Map<String, String> options;
  private final Duration patience;
  private final Actor observer;
  private final Map<String, Actor> actors = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<Actor> waiting = new HashSet<>();
  private @Nullable Actor stagehand;

  /**
   * Connects.
   *
   * @param options connection properties for every job
   * @param patience how long any one step is waited for
   */
  public Stage(Connector connector, Map<String, String> options, Duration patience)
      throws SQLException {
    this.connector = connector;
    this.options = Map.copyOf(options);
    this.patience = patience;
    this.observer = connect("observer", Map.of());
  }

  /** Runs a set-up line. If it fails or would wait, that is a {@link UserError}. */
  public void setUp(SetUp setUp) throws SQLException, InterruptedException {
    if (stagehand == null) {
      stagehand = connect("set-up", Map.of());
      // A URL may turn it off, and the jobs would then wait for the records of a rows line.
      stagehand.resetAutoCommit();
    }
    Actor actor = stagehand;
    actor.start(setUp);
    // With no job yet, any wait is the server's own, as for its catalog, and will pass.
    Outcome outcome = await(actor, actors.isEmpty() ? Watch.TO_THE_END : Watch.SECOND_SIGHT);
    if (outcome instanceof Outcome.Failed failed) {
      throw new UserError(failed.message());
    }
    if (outcome instanceof Outcome.Waiting) {
      stagehand = null;
      actor.end();
      throw new UserError("the set-up line is kept waiting for a lock");
    }
  }

  /**
   * Has a job take a step. A job that has ended is made anew.
   *
   * @throws UserError if the job is waiting and the command is not {@code resume} or {@code kill}
   */
  public Outcome perform(String job, Command command, Watch watch)
      throws SQLException, InterruptedException {
    Actor actor = actors.get(job);
    if (actor == null) {
      actor = connect(job, options);
      actors.put(job, actor);
    }
    Outcome outcome;
    if (command == Command.Control.KILL) {
      kill(actor);
      outcome = Outcome.Done.ok("kill");
    } else {
      if (command != Command.Control.RESUME) {
        if (waiting.contains(actor)) {
          throw new UserError("job " + job + " is waiting, and takes only resume or kill");
        }
        actor.start(command);
      } else if (!actor.hasStep()) {
        throw new UserError("job " + job + " has no step to resume");
      }
      outcome = await(actor, watch);
    }
    waiting.remove(actor);
    if (outcome instanceof Outcome.Waiting) {
      waiting.add(actor);
    } else if (command == Command.Control.KILL || command == Command.Control.DISCONNECT) {
      actors.remove(job);
      actor.end();
    }
    settleAllBut(actor);
    return outcome;
  }

  /** The jobs whose waiting steps have ended since, and whose outcomes {@code resume} will give. */
  public List<String> woken() {
    return actors.entrySet().stream()
        .filter(job -> waiting.contains(job.getValue()) && !job.getValue().isBusy())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The job of this name, if it has been made and is not in the middle of a step. */
  public Optional<Tooling> idleJob(String name) {
    return Optional.ofNullable(actors.get(name))
        .filter(actor -> !actor.isBusy())
        .map(Actor::tooling);
  }

  /** The locks of all jobs, as the connection that looks on sees them. */
  public List<RecordLock> locks() {
    return observer.tooling().job().locks();
  }

  /** Whether this is one of the job's database sessions. */
  boolean runsOn(String job, String session) {
    Actor actor = actors.get(job);
    return actor != null && actor.tooling().sessionIds().contains(session);
  }

  /** Whether the job's last step is still under way. */
  boolean isInStep(String job) {
    Actor actor = actors.get(job);
    return actor != null && actor.isBusy();
  }

  /** Ends every job, the waiting ones first, so that none is woken into changing a record. */
  @Override
  public void close() throws SQLException {
    List<Actor> all = new ArrayList<>(waiting);
    Stream.concat(actors.values().stream(), Stream.of(stagehand, observer))
        .filter(actor -> actor != null && !waiting.contains(actor))
        .forEach(all::add);
    SQLException failure = null;
    boolean interrupted = Thread.interrupted();
    for (Actor actor : all) {
      try {
        actor.end();
      } catch (SQLException e) {
        failure = failure == null ? e : failure;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure != null) {
      throw failure;
    }
  }

  /**
   * A woken job runs until it ends its step or waits again, so that it never races the next step.
   */
  private void settleAllBut(Actor current) throws SQLException, InterruptedException {
    for (Actor actor : waiting) {
      if (actor != current && actor.isBusy()) {
        await(actor, Watch.FIRST_SIGHT);
      }
    }
  }

  private Outcome await(Actor actor, Watch watch) throws SQLException, InterruptedException {
    long start = System.nanoTime();
    boolean seen = false;
    while (System.nanoTime() - start < patience.toNanos()) {
      // Asking less often as a step goes on keeps a slow server from being slowed further.
      long pause = Math.min((System.nanoTime() - start) / 2, LONGEST_POLL.toNanos());
      Outcome outcome = actor.outcomeWithin(POLL.plusNanos(pause));
      if (outcome == null && watch != Watch.TO_THE_END && isWaiting(actor)) {
        if (seen || watch == Watch.FIRST_SIGHT) {
          return new Outcome.Waiting();
        }
        seen = true;
        outcome = actor.outcomeWithin(SECOND_LOOK);
      }
      if (outcome != null) {
        return outcome;
      }
    }
    if (watch == Watch.TO_THE_END) {
      return new Outcome.Waiting();
    }
    waiting.add(actor);
    throw new UserError(
        "the step has neither ended nor waited for a lock in " + patience.toSeconds() + " seconds");
  }

  /** A server frees a killed job's locks a moment later, and the next step must not race that. */
  private void kill(Actor actor) throws SQLException, InterruptedException {
    List<String> sessions = actor.tooling().sessionIds();
    actor.kill();
    long start = System.nanoTime();
    while (observer.seesAnyOf(sessions) && System.nanoTime() - start < TIME_TO_DIE.toNanos()) {
      Thread.sleep(POLL.toMillis());
    }
  }

  private boolean isWaiting(Actor actor) throws SQLException {
    return observer.tooling().seesWaiting(actor.tooling());
  }

  private Actor connect(String name, Map<String, String> given) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty(Property.JOB_NAME.key(), name);
    properties.putAll(given);
    return new Actor(name, connector.connect(properties));
  }
}
