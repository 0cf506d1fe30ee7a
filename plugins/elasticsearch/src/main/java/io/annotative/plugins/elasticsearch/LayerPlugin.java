package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.LayerCall;
import java.util.Collection;
import java.util.List;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.util.concurrent.EsExecutors.TaskTrackingConfig;
import org.elasticsearch.plugins.ScriptPlugin;
import org.elasticsearch.script.ScriptContext;
import org.elasticsearch.script.ScriptEngine;
import org.elasticsearch.threadpool.ExecutorBuilder;
import org.elasticsearch.threadpool.FixedExecutorBuilder;

/** Registers what layers need: their routes, threads and script. */
abstract class LayerPlugin extends MajorLayerPlugin implements ScriptPlugin {
  @Override
  public List<ExecutorBuilder<?>> getExecutorBuilders(Settings settings) {
    String prefix = "thread_pool." + LayerCall.POOL;
    return List.of(
        new FixedExecutorBuilder(
            settings,
            LayerCall.POOL,
            LayerCall.THREADS,
            LayerCall.QUEUE,
            prefix,
            TaskTrackingConfig.DO_NOT_TRACK));
  }

  @Override
  public ScriptEngine getScriptEngine(Settings settings, Collection<ScriptContext<?>> contexts) {
    return new PeekEngine();
  }
}
