package fwi.settings.plan;

import fwi.api.Band;
import fwi.api.Component;
import fwi.api.Context;
import fwi.api.Sampling;
import fwi.dsp.AmplitudeSpectrum;
import fwi.dsp.Butterworth;
import fwi.engine.ComponentWeights;
import fwi.engine.DataTerm;
import fwi.engine.Mute;
import fwi.engine.Processing;
import fwi.engine.SourceEstimator;
import fwi.settings.Corners;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.Wavelets;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Providers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Turns the keys that say how data are compared into a {@link DataTerm}. */
public final class DataSettings {
  private static final int MOST_TAPS = 2000;

  private final Providers providers;
  private final Sampling record;
  private final double dx;
  private final AmplitudeSpectrum spectrum;
  private final double dominant;

  /**
   * Prepares for data on one time axis.
   *
   * @param dx the model's spacing in metres, which scales the offset weights
   * @param spectrum that of the wavelet, or else of the data
   */
  public DataSettings(Providers providers, Sampling record, double dx, AmplitudeSpectrum spectrum) {
    this.providers = providers;
    this.record = record;
    this.dx = dx;
    this.spectrum = spectrum;
    dominant = spectrum.band().dominant();
  }

  /** Returns the band that is left after a stage's filters. */
  public Band band(Settings stage) {
    Corners corners = corners(stage);
    return spectrum
        .times(frequency -> Butterworth.gain(corners.highpass(), corners.lowpass(), frequency))
        .band()
        .withWavelet(dominant);
  }

  /** Returns a stage's data term. Each provider's context also goes through {@code inStage}. */
  public DataTerm term(Settings stage, UnaryOperator<Context> inStage) {
    return new DataTerm(
        processing(stage),
        estimator(stage),
        providers.listed(Kind.DATA_OPERATOR, stage).stream()
            .map(operator -> operator.configured(stage).with(inStage))
            .toList(),
        providers.configured(Kind.NORMALIZER, stage).with(inStage),
        providers.configured(Kind.MISFIT, stage).with(inStage),
        new ComponentWeights(
            Map.of(
                Component.PRESSURE,
                stage.get(Keys.WEIGHT_PRESSURE),
                Component.VX,
                stage.get(Keys.WEIGHT_VX),
                Component.VZ,
                stage.get(Keys.WEIGHT_VZ)),
            stage.get(Keys.WEIGHT_BALANCED)));
  }

  private Corners corners(Settings stage) {
    return Corners.of(stage, Keys.DATA_HIGHPASS, Keys.DATA_LOWPASS, record.interval());
  }

  Processing processing(Settings stage) {
    Butterworth filter = corners(stage).filter(record.interval());
    double endTaper = stage.get(Keys.DATA_TAPER);
    if (endTaper > record.length() + record.interval()) {
      throw stage
          .require(Keys.DATA_TAPER)
          .error("it is longer than the record, " + record + ". Give it in seconds");
    }
    List<Mute> mutes = new ArrayList<>();
    mute(stage, Keys.MUTE_BEFORE, Keys.MUTE_BEFORE_VELOCITY, 1).ifPresent(mutes::add);
    mute(stage, Keys.MUTE_AFTER, Keys.MUTE_AFTER_VELOCITY, -1).ifPresent(mutes::add);
    var offsets =
        new Processing.Offsets(
            stage.get(Keys.OFFSET_MIN),
            stage.find(Keys.OFFSET_MAX).orElse(Double.POSITIVE_INFINITY),
            5 * dx,
            stage.get(Keys.OFFSET_POWER));
    return new Processing(record, filter, stage.get(Keys.TIME_POWER), endTaper, mutes, offsets);
  }

  private Optional<Mute> mute(
      Settings stage, Key<Double> time, Key<Double> velocity, int keptSide) {
    if (stage.find(time).isEmpty() && stage.find(velocity).isEmpty()) {
      return Optional.empty();
    }
    double taper = stage.get(Keys.MUTE_TAPER).orElse(0.5 / dominant);
    double slowness = stage.find(velocity).map(v -> 1 / v).orElse(0.0);
    return Optional.of(new Mute(stage.find(time).orElse(0.0), slowness, taper, keptSide));
  }

  private Optional<SourceEstimator> estimator(Settings stage) {
    if (!Wavelets.isEstimated(stage)) {
      return Optional.empty();
    }
    double frequency = stage.get(Keys.WAVELET_FREQUENCY);
    double delay = stage.find(Keys.WAVELET_DELAY).orElse(1.5 / frequency);
    double length =
        Math.min(record.length(), stage.find(Keys.WAVELET_LENGTH).orElse(delay + 3 / frequency));
    int[] lags = SourceEstimator.lags(frequency, delay, length, record.interval());
    if (lags.length > MOST_TAPS) {
      throw stage
          .setting(Keys.WAVELET_LENGTH)
          .orElseGet(() -> stage.require(Keys.WAVELET_DELAY))
          .error("the estimate would have over " + MOST_TAPS + " unknowns. Shorten it");
    }
    return Optional.of(new SourceEstimator(lags, stage.get(Keys.WAVELET_DAMPING)));
  }
}
