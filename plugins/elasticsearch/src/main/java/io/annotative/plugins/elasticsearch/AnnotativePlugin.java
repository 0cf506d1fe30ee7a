package io.annotative.plugins.elasticsearch;

import io.annotative.codec.internal.LuceneVersions;
import io.annotative.plugins.internal.FieldOptions;
import io.annotative.plugins.internal.GclClause;
import io.annotative.plugins.internal.HostMemory;
import io.annotative.plugins.internal.RoutingCodec;
import io.annotative.plugins.internal.SummaryRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.elasticsearch.action.support.ActionFilter;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.engine.EngineFactory;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.indices.breaker.BreakerSettings;
import org.elasticsearch.plugins.CircuitBreakerPlugin;
import org.elasticsearch.plugins.EnginePlugin;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.fetch.FetchSubPhase;

/** Registers the plugin's parts with a node. */
public final class AnnotativePlugin extends LayerPlugin
    implements MapperPlugin, SearchPlugin, EnginePlugin, CircuitBreakerPlugin {
  private static final Setting<Boolean> POSTINGS =
      Setting.boolSetting(RoutingCodec.SETTING, false, Setting.Property.IndexScope);

  private final List<ActionFilter> filters = new ArrayList<>();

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
  public Collection<?> createComponents(PluginServices node) {
    filters.add(
        new ObjectValuesFilter(
            node.client()::multiGet, node.clusterService(), node.indexNameExpressionResolver()));
    return super.createComponents(node);
  }

  @Override
  public List<ActionFilter> getActionFilters() {
    return filters;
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
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new HitsPhase(), new SubFieldsPhase(context.getHighlighters()));
  }

  @Override
  public Optional<EngineFactory> getEngineFactory(IndexSettings index) {
    return POSTINGS.get(index.getSettings()) && RoutingEngines.suit(index)
        ? Optional.of(new RoutingEngines())
        : Optional.empty();
  }

  @Override
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(new WordsListener());
    if (POSTINGS.exists(index.getSettings())) { // Turned off, it leaves segments in our format.
      MappingDirectory.install(index);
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
