package fwi.devtools;

import fwi.api.Context;
import fwi.api.DataOperator;
import fwi.api.Misfit;
import fwi.api.Normalizer;
import fwi.api.Optimizer;
import fwi.api.Preconditioner;
import fwi.api.Propagator;
import fwi.api.Regularizer;
import fwi.api.Stage;
import fwi.api.Strategy;
import fwi.cli.support.PrintingCommand;
import fwi.engine.Notices;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.plugins.KeyCheck;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import fwi.testkit.Law;
import fwi.testkit.Laws;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fwi check KIND NAME [key=value ...]}. */
@Command(name = "check", description = "Test a provider against the laws of its kind.")
public final class CheckCommand extends PrintingCommand {
  @Parameters(index = "0", paramLabel = "KIND", description = Kinds.HELP + ".")
  String kindName = "";

  @Parameters(index = "1", paramLabel = "NAME", description = "As fwi plugins lists it.")
  String name = "";

  @Parameters(
      index = "2..*",
      paramLabel = "key=value",
      description = "plugins=FOLDER, the provider's options, a misfit's normalizer, and the seed.")
  List<String> arguments = new ArrayList<>();

  @Spec CommandSpec command = CommandSpec.create();

  @Override
  protected int run(PrintWriter out) {
    Kind<?> kind = Kinds.named(kindName);
    Settings settings =
        Settings.empty()
            .withArguments(arguments)
            .with(Setting.of(kind.key().name(), name, "command line"))
            .withDefault(Keys.SEED, Laws.DEFAULT_SEED);
    Providers providers = Providers.discover(settings);
    Provider<?> provider = providers.selected(kind, settings);
    Notices notices = new Notices();
    KeyCheck.check(settings, providers, notices);
    for (Setting setting : settings.all()) {
      String family = setting.key().replaceFirst("\\..*", "");
      if (!List.of(kind.key().name(), "plugins", "seed").contains(setting.key())
          && !setting.key().startsWith(kind.prefix(provider.name()))
          && !(kind.equals(Kind.MISFIT) && family.equals("normalizer"))) {
        notices.note(setting + " is ignored: the laws bring their own test cases.");
      }
    }
    List<Law> laws = laws(provider, providers, settings);
    out.println(provider);
    boolean verbose =
        command.root().commandLine().getParseResult().originalArgs().stream()
            .anyMatch(arg -> arg.matches("-v|--verbose"));
    VerdictTable table = new VerdictTable(out, verbose);
    for (Law law : laws) {
      table.add(law, law.check());
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
    }
    return table.finish() ? 0 : 1;
  }

  static List<Law> laws(Provider<?> provider, Providers providers, Settings settings) {
    Context context = provider.context(settings);
    long seed = settings.get(Keys.SEED);
    if (provider.kind().equals(Kind.MISFIT)) {
      return Laws.ofMisfit(
          (Misfit) provider.plugin(), withNormalizer(context, providers, settings), seed);
    } else if (provider.kind().equals(Kind.NORMALIZER)) {
      return Laws.ofNormalizer((Normalizer) provider.plugin(), context, seed);
    } else if (provider.kind().equals(Kind.PROPAGATOR)) {
      return Laws.ofPropagator((Propagator) provider.plugin(), context, seed);
    } else if (provider.kind().equals(Kind.REGULARIZER)) {
      return Laws.ofRegularizer((Regularizer) provider.plugin(), context, seed);
    } else if (provider.kind().equals(Kind.PRECONDITIONER)) {
      return Laws.ofPreconditioner((Preconditioner) provider.plugin(), context, seed);
    } else if (provider.kind().equals(Kind.DATA_OPERATOR)) {
      return Laws.ofDataOperator((DataOperator) provider.plugin(), context, seed);
    } else if (provider.kind().equals(Kind.STRATEGY)) {
      return Laws.ofStrategy(
          (Strategy) provider.plugin(), context, seed, stage -> checkKeys(stage, providers));
    }
    return Laws.ofOptimizer((Optimizer) provider.plugin(), context, seed);
  }

  /** A run would find a misspelt key only when it reaches that stage. */
  private static void checkKeys(Stage stage, Providers providers) {
    Settings chosen = Settings.empty();
    for (var entry : stage.settings().entrySet()) {
      chosen = chosen.with(Setting.of(entry.getKey(), entry.getValue(), "chosen by the strategy"));
    }
    KeyCheck.check(chosen, providers, new Notices());
    for (Setting choice : chosen.all()) {
      KeyCheck.requireStaged(choice, providers);
    }
    for (Kind<?> kind : Kind.all()) {
      for (Provider<?> provider : providers.listed(kind, chosen)) {
        provider.context(chosen);
      }
    }
  }

  /** Unless the user asks for one, the normalizer is the kit's, as in the JUnit contract. */
  private static Context withNormalizer(Context context, Providers providers, Settings settings) {
    if (settings.all().stream().noneMatch(setting -> setting.key().startsWith("normalizer"))) {
      return Laws.withPlainNormalizer(context);
    }
    Provider<Normalizer> chosen = providers.selected(Kind.NORMALIZER, settings);
    return context.withNormalizer(chosen.plugin(), chosen.context(settings));
  }
}
