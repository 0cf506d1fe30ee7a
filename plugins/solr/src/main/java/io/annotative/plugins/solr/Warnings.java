package io.annotative.plugins.solr;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.request.SolrRequestInfo;

/** Puts warnings into the header of the response that is being made, each once. */
final class Warnings {
  private static final String KEY = "gclWarnings";

  private Warnings() {}

  static void add(String warning) {
    SolrRequestInfo current = SolrRequestInfo.getRequestInfo();
    NamedList<Object> header =
        current == null || current.getRsp() == null ? null : current.getRsp().getResponseHeader();
    if (header != null) {
      Set<Object> all = new LinkedHashSet<>();
      if (header.remove(KEY) instanceof List<?> earlier) {
        all.addAll(earlier);
      }
      all.add(warning);
      header.add(KEY, List.copyOf(all));
    }
  }
}
