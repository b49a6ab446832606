package twolayer.cli;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import twolayer.internal.Checks;

/** The options that a user typed, as opposed to those left at their defaults. */
record GivenOptions(CommandSpec command) {
  /** Refuses options that would have no effect unless a condition holds. */
  void allowOnlyIf(boolean holds, String condition, String... names) {
    for (String name : names) {
      if (!holds && has(name)) {
        throw Checks.refusal("%s applies only %s; leave it out", name, condition);
      }
    }
  }

  /** Returns the command in one fixed order, without the options that cannot change its result. */
  String commandLine(String... ignored) {
    return command.options().stream()
        .filter(option -> has(option.longestName()))
        .filter(option -> !List.of(ignored).contains(option.longestName()))
        .map(GivenOptions::typed)
        .collect(Collectors.joining(" ", "./run " + command.name() + " ", ""));
  }

  private boolean has(String name) {
    return command.commandLine().getParseResult().hasMatchedOption(name);
  }

  private static String typed(OptionSpec option) {
    return (option.longestName() + " " + String.join(" ", option.originalStringValues()).strip())
        .strip();
  }
}
