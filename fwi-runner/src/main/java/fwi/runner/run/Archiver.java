package fwi.runner.run;

import fwi.api.ModelSpace;
import fwi.engine.Notices;
import fwi.engine.ShotPool;
import fwi.runner.checkpoint.Checkpoints;
import fwi.runner.checkpoint.Origin;
import fwi.runner.checkpoint.Recovery;
import fwi.runner.output.OutputFolder;
import fwi.settings.Settings;
import fwi.settings.SettingsFile;
import fwi.settings.plan.Fingerprint;
import fwi.settings.plan.PlainStages;
import fwi.settings.plan.ResolvedSettings;
import jakarta.inject.Inject;
import java.util.Optional;

/** Makes the output folder ready for a run, and starts its {@link Archive}. */
final class Archiver {
  private final Settings settings;
  private final ResolvedSettings resolved;
  private final PlainStages plain;
  private final Resumption resumption;
  private final Fingerprint fingerprint;
  private final Origin origin;
  private final ModelSpace space;
  private final int threads;
  private final Notices notices;

  @Inject
  Archiver(
      Settings settings,
      ResolvedSettings resolved,
      PlainStages plain,
      Resumption resumption,
      Fingerprint fingerprint,
      Origin origin,
      ModelSpace space,
      ShotPool pool,
      Notices notices) {
    this.settings = settings;
    this.resolved = resolved;
    this.plain = plain;
    this.resumption = resumption;
    this.fingerprint = fingerprint;
    this.origin = origin;
    this.space = space;
    this.threads = pool.threads();
    this.notices = notices;
  }

  /** Refuses the folder before it changes anything there. */
  Archive open(OutputFolder folder, Existing existing, RunLog log) {
    folder.requireRoomForRun(settings, existing != Existing.REFUSE);
    Recovery recovery =
        existing == Existing.RESUME ? resumption.find(folder.path()) : Recovery.none(folder.path());
    recovery.snapshot().ifPresent(resumption::verify);
    recovery.setDamagedAside(notices);
    if (recovery.snapshot().isEmpty()) {
      if (existing == Existing.RESUME) {
        folder.setResultsAside(notices);
      }
      folder.clear();
    }
    log.writeTo(folder.file("run.log"));
    folder.writeText("run.properties", SettingsFile.format(resolved.values()));
    var results =
        new ResultFiles(folder, space, Optional.of(plain).filter(stages -> !settings.isScripted()));
    return new Archive(
        new Checkpoints(folder, fingerprint, origin, recovery),
        results,
        recovery.snapshot(),
        threads);
  }
}
