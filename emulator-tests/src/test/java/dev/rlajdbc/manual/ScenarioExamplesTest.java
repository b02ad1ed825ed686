package dev.rlajdbc.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Mode;
import dev.rlajdbc.manual.ManualPage.Block;
import dev.rlajdbc.testing.TestEngine;
import dev.rlajdbc.tools.ScratchDatabase;
import dev.rlajdbc.tools.play.Player;
import dev.rlajdbc.tools.play.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays each block that is marked {@code rla}, in each of its modes, on every engine. */
class ScenarioExamplesTest {
  @TempDir Path folder;

  static Stream<Arguments> examples() {
    return ManualPage.all().stream()
        .flatMap(
            page ->
                page.blocks().stream()
                    .filter(block -> block.language().equals("rla"))
                    .map(block -> Named.of(page + ":" + block.line(), block)))
        .flatMap(
            example -> Stream.of(TestEngine.values()).map(engine -> Arguments.of(example, engine)));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theStepsHaveTheOutcomesThatThePageShows(Block example, TestEngine engine) throws Exception {
    String atItsLineOfThePage = "\n".repeat(example.line() - 1) + example.code();
    Scenario scenario =
        Scenario.read(Files.writeString(folder.resolve("example.rla"), atItsLineOfThePage));
    for (Mode mode : scenario.modes()) {
      try (ScratchDatabase database = ScratchDatabase.create(engine.server())) {
        assertThat(Player.play(scenario, mode, database::connect).wrongSteps()).isEmpty();
      }
    }
  }
}
