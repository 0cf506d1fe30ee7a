package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.FieldOptions;
import io.annotative.plugins.internal.GclClause;
import io.annotative.plugins.internal.RoutingCodec;
import io.annotative.plugins.internal.SummaryRequest;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.common.inject.Module;
import org.opensearch.common.settings.Setting;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecServiceFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.fetch.FetchSubPhase;

/** Registers the plugin's parts with a node. */
public final class AnnotativePlugin extends LayerPlugin
    implements ActionPlugin, MapperPlugin, SearchPlugin, EnginePlugin {
  private static final Setting<Boolean> POSTINGS =
      Setting.boolSetting(RoutingCodec.SETTING, false, Setting.Property.IndexScope);

  private final ObjectValuesFilter objectValues = new ObjectValuesFilter();

  /** Makes the plugin. */
  public AnnotativePlugin() {}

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
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(new WordsListener());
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
    return POSTINGS.get(index.getSettings())
        ? Optional.of(RoutingCodecService::new)
        : Optional.empty();
  }
}
