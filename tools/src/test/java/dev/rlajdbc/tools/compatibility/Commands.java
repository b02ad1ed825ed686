package dev.rlajdbc.tools.compatibility;

import dev.rlajdbc.tools.Rla;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Describes the {@code rla} command: its subcommands, their options and their arguments. */
final class Commands {
  private Commands() {}

  static void describe(Signature signature) {
    describe("rla", new CommandLine(Rla.class), signature);
  }

  private static void describe(String subject, CommandLine command, Signature signature) {
    signature.offers(subject, "command");
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String name : option.names()) {
        describeOption(subject, name, option, signature);
      }
    }
    for (PositionalParamSpec argument : command.getCommandSpec().positionalParameters()) {
      String name = "argument " + (argument.index().min() + 1);
      signature.offers(subject, name);
      describeValues(subject, name, argument, signature);
    }
    command.getSubcommands().forEach((name, sub) -> describe(subject + " " + name, sub, signature));
  }

  private static void describeOption(
      String subject, String name, OptionSpec option, Signature signature) {
    if (option.arity().min() == 0) {
      signature.offers(subject, name);
    }
    if (option.arity().max() > 0) {
      signature.offers(subject, name + " VALUE");
    }
    describeValues(subject, name, option, signature);
  }

  private static void describeValues(
      String subject, String name, ArgSpec argument, Signature signature) {
    // In a group, "required" holds only once the program has chosen to use the group.
    if (argument.required()
        && (argument.group() == null || argument.group().multiplicity().min() > 0)) {
      signature.requires(subject, name);
    }
    if (argument.isMultiValue()) {
      signature.offers(subject, name + " may be repeated");
    }
    if (argument.defaultValue() != null) {
      signature.offers(subject, name + " defaults to " + argument.defaultValue());
    }
    if (argument.completionCandidates() != null) {
      for (String choice : argument.completionCandidates()) {
        signature.offers(subject, name + " may be " + choice.toLowerCase(Locale.ROOT));
      }
    }
  }
}
