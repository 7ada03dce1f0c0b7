package fwi.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import fwi.api.Gather;
import java.util.function.Supplier;

/**
 * Modelled gathers, which experiments that share this cache model only once. When memory is short
 * they are dropped, and modelled again.
 */
public final class GatherCache {
  private record Entry(Object recipe, int shot) {}

  private final Cache<Entry, Gather> gathers = soft();

  /** Returns a cache whose values give way when the heap is full. */
  static <K, V> Cache<K, V> soft() {
    return Caffeine.newBuilder().softValues().executor(Runnable::run).build();
  }

  /** Computes outside the cache's lock, on which an unrelated shot might otherwise wait. */
  static <K, V> V get(Cache<K, V> cache, K key, Supplier<V> compute) {
    V value = cache.getIfPresent(key);
    if (value == null) {
      value = compute.get();
      cache.put(key, value);
    }
    return value;
  }

  Gather get(Object recipe, int shot, Supplier<Gather> model) {
    return get(gathers, new Entry(recipe, shot), model);
  }
}
