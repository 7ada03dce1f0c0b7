package fwi.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** What one experiment tells its user. Each message also goes to the host's log. */
public final class Notices {
  /** One message. */
  public record Entry(Level level, String text) {}

  private static final Logger LOG = LoggerFactory.getLogger(Notices.class);
  private static final int MOST_WARNINGS = 50;
  private static final InheritableThreadLocal<Notices> CURRENT = new InheritableThreadLocal<>();

  private final Set<Entry> said = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private Consumer<Entry> follower = entry -> {};

  /** Returns the notices of the experiment for which this thread works, if it works for one. */
  public static Optional<Notices> current() {
    return Optional.ofNullable(CURRENT.get());
  }

  /** Runs work as this experiment's, so that what a provider logs can be told from another's. */
  public <T> T during(Supplier<T> work) {
    Notices outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Says, once, what was decided for the user. */
  public void note(String message) {
    once(Level.INFO, message);
  }

  /** Says, once, why the result may be wrong. */
  public void warn(String message) {
    once(Level.WARN, message);
  }

  /** Says how the work goes. */
  public void info(String message) {
    tell(Level.INFO, message);
  }

  /** Says what only the log file needs. */
  public void debug(String message) {
    tell(Level.DEBUG, message);
  }

  /** Takes a message that is in the host's log already. */
  public synchronized void overhear(Entry entry) {
    if (entry.level().toInt() >= Level.WARN.toInt() && warnings.size() < MOST_WARNINGS) {
      warnings.add(entry.text());
    }
    follower.accept(entry);
  }

  /** Hands the notes and warnings so far, and all messages to come, to one follower. */
  public synchronized void follow(Consumer<Entry> next) {
    said.forEach(next);
    follower = next;
  }

  /** Returns the first different warnings. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  private synchronized void once(Level level, String message) {
    if (said.add(new Entry(level, message))) {
      tell(level, message);
    }
  }

  private void tell(Level level, String message) {
    LOG.atLevel(level).log("{}", message);
    overhear(new Entry(level, message));
  }
}
