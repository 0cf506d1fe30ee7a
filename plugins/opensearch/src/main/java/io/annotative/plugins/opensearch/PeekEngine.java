package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.SourceStore;
import java.util.Map;
import java.util.Set;
import org.opensearch.script.ScriptContext;
import org.opensearch.script.ScriptEngine;
import org.opensearch.script.UpdateScript;

/** The language of one script, with which layers read a document for an update. */
final class PeekEngine implements ScriptEngine {
  @Override
  public String getType() {
    return SourceStore.SCRIPT;
  }

  @Override
  public Set<ScriptContext<?>> getSupportedContexts() {
    return Set.of(UpdateScript.CONTEXT);
  }

  @Override
  public <T> T compile(
      String name, String code, ScriptContext<T> use, Map<String, String> options) {
    if (!use.equals(UpdateScript.CONTEXT) || !code.equals(SourceStore.SCRIPT)) {
      throw new IllegalArgumentException("[" + getType() + "] serves only [_annotations]");
    }
    UpdateScript.Factory factory =
        (parameters, context) ->
            new UpdateScript(parameters, context) {
              @Override
              public void execute() {
                SourceStore.peek(getParams(), getCtx());
              }
            };
    return use.factoryClazz.cast(factory);
  }
}
