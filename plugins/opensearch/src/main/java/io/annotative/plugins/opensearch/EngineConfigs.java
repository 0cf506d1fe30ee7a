package io.annotative.plugins.opensearch;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;

/**
 * Copies an engine's configuration. Its parts change with most minor versions, and the host's own
 * {@code toBuilder} is missing from 2.19 and forgets some in 3.7 and 3.8. So each public setter of
 * the builder is paired with its getter, and a part without one is an error.
 */
final class EngineConfigs {
  private EngineConfigs() {}

  static EngineConfig withCodecs(EngineConfig config, CodecService codecs) {
    EngineConfig.Builder builder = new EngineConfig.Builder().codecService(codecs);
    try {
      for (Map.Entry<Method, Method> part : gettersBySetter().entrySet()) {
        part.getKey().invoke(builder, part.getValue().invoke(config));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot copy the configuration of an engine", e);
    }
    EngineConfig copy = builder.build();
    // A recovering shard keeps its tombstones, lest a late write revive a deleted document.
    copy.setEnableGcDeletes(config.isEnableGcDeletes());
    return copy;
  }

  static Map<Method, Method> gettersBySetter() {
    Map<Method, Method> getters = new LinkedHashMap<>();
    for (Method setter : EngineConfig.Builder.class.getMethods()) {
      if (setter.getReturnType() == EngineConfig.Builder.class
          && !setter.getName().equals("codecService")) {
        getters.put(setter, getter(setter));
      }
    }
    return getters;
  }

  private static Method getter(Method setter) {
    String part = setter.getName().toLowerCase(Locale.ROOT);
    List<Method> found =
        Arrays.stream(EngineConfig.class.getMethods())
            .filter(getter -> getter.getParameterCount() == 0)
            .filter(getter -> getter.getName().toLowerCase(Locale.ROOT).endsWith(part))
            .filter(getter -> List.of(setter.getParameterTypes()).contains(getter.getReturnType()))
            .toList();
    if (found.size() != 1) {
      throw new IllegalStateException(
          "[index.annotative.postings] cannot go with [index.knn] on this version of OpenSearch,"
              + " as the plugin cannot copy an engine's ["
              + setter.getName()
              + "]; leave the first setting off");
    }
    return found.get(0);
  }
}
