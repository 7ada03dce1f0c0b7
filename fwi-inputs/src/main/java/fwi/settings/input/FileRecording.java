package fwi.settings.input;

import fwi.api.Component;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.dsp.Resampler;
import fwi.engine.Coverage;
import fwi.engine.Notices;
import fwi.engine.Recording;
import fwi.engine.Samples;
import fwi.io.ShotRecord;
import fwi.io.TraceSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Shots that are read from their files whenever they are asked for. */
final class FileRecording implements Recording, AutoCloseable {
  private record Timing(double delay, int samples) {}

  private final TraceSet traces;
  private final double interval;
  private final Sampling record;
  private final List<ShotRecord> records = new ArrayList<>();
  private final List<BitSet> dead = new ArrayList<>();

  /** Reads every shot once, to refuse bad samples now and to find dead traces. */
  FileRecording(
      TraceSet traces, List<ShotRecord> all, double interval, Sampling record, Notices notices) {
    this.traces = traces;
    this.interval = interval;
    this.record = record;
    List<Integer> silentShots = new ArrayList<>();
    int blank = 0;
    for (int s = 0; s < all.size(); s++) {
      ShotRecord shot = all.get(s);
      double[][] samples = read(shot);
      BitSet gaps = gaps(shot.shot(), samples);
      IntStream.range(0, samples.length)
          .filter(r -> traces.dead(shot.traces()[r]))
          .forEach(gaps::clear);
      blank += gaps.cardinality();
      IntStream.range(0, samples.length)
          .filter(r -> traces.dead(shot.traces()[r]))
          .forEach(gaps::set);
      records.add(shot);
      dead.add(gaps);
      if (Arrays.stream(samples).allMatch(FileRecording::isSilent)
          && !Arrays.stream(shot.traces()).allMatch(traces::dead)) {
        silentShots.add(s);
      }
    }
    if (blank > 0) {
      notices.warn(
          blank
              + " traces hold only zeros though the wave had reached them. They are ignored as dead.");
    }
    if (silentShots.size() == all.size()) {
      notices.warn(traces.name() + " holds only zeros.");
    } else if (!silentShots.isEmpty()) {
      silentShots.forEach(s -> dead.get(s).set(0, all.get(s).traces().length));
      notices.warn(
          "These shots hold only zeros, and are ignored: "
              + silentShots.stream().map(s -> s + 1).toList()
              + ".");
    }
  }

  /**
   * A trace of zeros may be true, if the record ends before the wave arrives. It is dead if a
   * farther one is not zero, or if the farthest signal came early enough to have reached it.
   */
  static BitSet gaps(Shot shot, double[][] samples) {
    BitSet gaps = new BitSet();
    for (Component component : shot.components()) {
      int[] own = shot.receiversOf(component);
      double[][] traces = Arrays.stream(own).mapToObj(r -> samples[r]).toArray(double[][]::new);
      if (Arrays.stream(traces).anyMatch(FileRecording::isSilent)) {
        gapsOfOne(shot.select(own), traces).stream().forEach(r -> gaps.set(own[r]));
      }
    }
    return gaps;
  }

  private static boolean isSilent(double[] trace) {
    for (double sample : trace) {
      if (sample != 0) {
        return false;
      }
    }
    return true;
  }

  private static BitSet gapsOfOne(Shot shot, double[][] samples) {
    double[] distance =
        shot.receivers().stream()
            .mapToDouble(
                at ->
                    shot.sources().stream()
                        .mapToDouble(s -> s.position().distanceTo(at))
                        .min()
                        .orElseThrow())
            .toArray();
    int farthest = -1;
    for (int r = 0; r < samples.length; r++) {
      farthest =
          peak(samples[r]) > 0 && (farthest < 0 || distance[r] > distance[farthest]) ? r : farthest;
    }
    BitSet gaps = new BitSet();
    if (farthest >= 0) {
      double[] trace = samples[farthest];
      double threshold = 0.1 * peak(trace);
      int onset =
          IntStream.range(0, trace.length)
              .filter(k -> Math.abs(trace[k]) >= threshold)
              .findFirst()
              .orElseThrow();
      double reach = distance[farthest] * Math.max(1, 0.8 * trace.length / (onset + 1));
      IntStream.range(0, samples.length)
          .filter(r -> distance[r] <= reach && peak(samples[r]) == 0)
          .forEach(gaps::set);
    }
    return gaps;
  }

  private static double peak(double[] trace) {
    return Arrays.stream(trace).map(Math::abs).max().orElse(0);
  }

  /** Returns a shot's traces as they are stored, but with zeros for those flagged as dead. */
  private double[][] read(ShotRecord shot) {
    double[][] samples = traces.read(shot.traces());
    for (int r = 0; r < samples.length; r++) {
      if (traces.dead(shot.traces()[r])) {
        Arrays.fill(samples[r], 0);
      } else if (!Samples.allFinite(samples[r])) {
        throw new InputException(
            traces.describe(shot.traces()[r])
                + ", holds a sample that is not finite. Set dead traces to zero, or name them in data.drop.");
      }
    }
    return samples;
  }

  private List<Resampler> resamplers(int shot) {
    Map<Timing, Resampler> known = new HashMap<>();
    return Arrays.stream(records.get(shot).traces())
        .mapToObj(trace -> new Timing(traces.delay(trace), traces.recorded(trace)))
        .map(
            timing ->
                known.computeIfAbsent(
                    timing,
                    t -> new Resampler(Sampling.of(t.samples(), interval), t.delay(), record)))
        .toList();
  }

  @Override
  public Gather gather(int shot) {
    double[][] samples = read(records.get(shot));
    List<Resampler> resamplers = resamplers(shot);
    Arrays.setAll(samples, r -> resamplers.get(r).apply(samples[r]));
    return Gather.of(records.get(shot).shot(), record.interval(), samples);
  }

  @Override
  public BitSet dead(int shot) {
    return (BitSet) dead.get(shot).clone();
  }

  @Override
  public Coverage coverage(int shot) {
    List<Resampler> resamplers = resamplers(shot);
    return new Coverage(
        resamplers.stream().mapToInt(Resampler::first).toArray(),
        resamplers.stream().mapToInt(Resampler::end).toArray());
  }

  @Override
  public void close() {
    traces.close();
  }
}
