package io.annotative.plugins.opensearch;

import io.annotative.codec.internal.LuceneVersions;
import io.annotative.plugins.internal.FieldOptions;
import io.annotative.plugins.internal.GclClause;
import io.annotative.plugins.internal.HostMemory;
import io.annotative.plugins.internal.RoutingCodec;
import io.annotative.plugins.internal.SummaryRequest;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.common.inject.Module;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecServiceFactory;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.indices.breaker.BreakerSettings;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.CircuitBreakerPlugin;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.fetch.FetchSubPhase;

/** Registers the plugin's parts with a node. */
public final class AnnotativePlugin extends LayerPlugin
    implements ActionPlugin, MapperPlugin, SearchPlugin, EnginePlugin, CircuitBreakerPlugin {
  private static final Setting<Boolean> POSTINGS =
      Setting.boolSetting(RoutingCodec.SETTING, false, Setting.Property.IndexScope);

  private final ObjectValuesFilter objectValues = new ObjectValuesFilter();
  private final RoutingEngines engines = new RoutingEngines();

  /** Makes the plugin, or stops the node from starting if its Lucene does not suit. */
  public AnnotativePlugin() {
    LuceneVersions.checkFormat();
  }

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(POSTINGS);
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(FieldOptions.TYPE, AnnotatedFieldMapper.PARSER);
  }

  @Override
  public Collection<Module> createGuiceModules() {
    return List.of(binder -> binder.requestInjection(objectValues));
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(new QuerySpec<>(GclClause.NAME, GclQueryBuilder::new, GclQueryBuilder::parse));
  }

  @Override
  public List<AggregationSpec> getAggregations() {
    return List.of(
        SummaryBuilder.spec(SummaryRequest.TERMS), SummaryBuilder.spec(SummaryRequest.STATS));
  }

  @Override
  public List<ActionFilter> getActionFilters() {
    return List.of(new CurrentSearch(), objectValues);
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(
        new HitsPhase(),
        new SubFieldsPhase(context.getHighlighters()),
        new GclHighlightPhase(context.getHighlighters()));
  }

  @Override
  public Optional<CodecServiceFactory> getCustomCodecServiceFactory(IndexSettings index) {
    return POSTINGS.get(index.getSettings()) && !RoutingEngines.areNeeded(index.getSettings())
        ? Optional.of(RoutingCodecService::new)
        : Optional.empty();
  }

  @Override
  public Optional<EngineFactory> getEngineFactory(IndexSettings index) {
    return POSTINGS.get(index.getSettings()) ? engines.factory(index) : Optional.empty();
  }

  @Override
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(new WordsListener());
    if (POSTINGS.get(index.getSettings())) {
      index.addIndexEventListener(engines);
    }
  }

  @Override
  public BreakerSettings getCircuitBreaker(Settings node) {
    return BreakerAccount.settings(node);
  }

  @Override
  public void setCircuitBreaker(CircuitBreaker breaker) {
    HostMemory.chargeTo(new BreakerAccount(breaker));
  }
}
