package io.annotative.plugins.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.IndexVersion;
import org.elasticsearch.index.IndexVersions;
import org.elasticsearch.index.engine.EngineConfig;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The indexes here are of kinds that the distributions on Maven cannot make. */
class RoutingEnginesTest {
  @BeforeAll
  static void configureLogging() {
    LogConfigurator.configureESLogging();
  }

  private static IndexSettings index(IndexVersion created, Settings.Builder settings) {
    settings.put(IndexMetadata.SETTING_VERSION_CREATED, created);
    settings.put("index.annotative.postings", true);
    IndexMetadata.Builder metadata = IndexMetadata.builder("docs").settings(settings);
    return new IndexSettings(
        metadata.numberOfShards(1).numberOfReplicas(0).build(), Settings.EMPTY);
  }

  private static boolean getsOurEngine(IndexVersion created, Settings.Builder settings) {
    return new AnnotativePlugin().getEngineFactory(index(created, settings)).isPresent();
  }

  @Test
  void anIndexThatHasAnotherEngineKeepsIt() {
    IndexVersion now = IndexVersion.current();
    assertThat(getsOurEngine(now, Settings.builder())).isTrue();
    assertThat(getsOurEngine(now, Settings.builder().put("index.store.type", "snapshot")))
        .isFalse();
    for (String key : List.of("frozen", "source_only", "xpack.ccr.following_index")) {
      assertThat(getsOurEngine(now, Settings.builder().put("index." + key, true))).isFalse();
      assertThat(getsOurEngine(now, Settings.builder().put("index." + key, false))).isTrue();
    }
  }

  @Test
  void anIndexThatIsTooOldToWriteKeepsItsReadOnlyEngine() {
    IndexVersion oldest = IndexVersions.MINIMUM_COMPATIBLE;
    assertThat(getsOurEngine(oldest, Settings.builder())).isTrue();
    IndexVersion older = IndexVersion.fromId(oldest.id() - 1_000_000);
    assertThat(getsOurEngine(older, Settings.builder())).isFalse();
  }

  @Test
  void aRoutedConfigurationDiffersOnlyInItsCodecs() throws ReflectiveOperationException {
    Constructor<?> constructor = EngineConfig.class.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    Object[] parts = Arrays.stream(constructor.getParameterTypes()).map(this::part).toArray();
    EngineConfig config = (EngineConfig) constructor.newInstance(parts);
    config.setEnableGcDeletes(false);
    EngineConfig routed = RoutingEngines.routed(config);
    for (Field field : EngineConfig.class.getDeclaredFields()) {
      field.setAccessible(true);
      if (field.getName().equals("codecProvider")) {
        assertThat(field.get(routed)).isInstanceOf(RoutingCodecs.class);
      } else {
        assertThat(field.get(routed)).as(field.getName()).isEqualTo(field.get(config));
      }
    }
  }

  private Object part(Class<?> type) {
    if (type == IndexSettings.class) {
      return index(IndexVersion.current(), Settings.builder());
    } else if (type.isInterface()) {
      return Proxy.newProxyInstance(
          getClass().getClassLoader(),
          new Class<?>[] {type},
          (self, method, arguments) ->
              System.identityHashCode(self) == System.identityHashCode(arguments[0]));
    }
    return type == boolean.class ? Boolean.TRUE : null;
  }
}
