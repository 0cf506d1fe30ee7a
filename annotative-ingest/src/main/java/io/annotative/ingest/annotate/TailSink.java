package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Extension;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.List;

/** A sink whose views give, of a query's hits, those from the start of some record on. */
record TailSink(AnnotationSink sink, long from) implements AnnotationSink {
  @Override
  public IndexView view() {
    return new Tail(sink.view(), from);
  }

  @Override
  public void annotate(String feature, long start, long end, Value value) throws IOException {
    sink.annotate(feature, start, end, value);
  }

  @Override
  public void link(String feature, long start, long end, long target) throws IOException {
    sink.link(feature, start, end, target);
  }

  @Override
  public void replace(String feature, List<Annotation> spans) throws IOException {
    sink.replace(feature, spans);
  }

  @Override
  public long extend(String feature, Extension work) throws IOException {
    return sink.extend(feature, (known, out) -> work.write(new Tail(known, from), out));
  }

  @Override
  public void delete(String feature, long start, long end) throws IOException {
    sink.delete(feature, start, end);
  }

  /** Hits that are asked for between two addresses are all given. */
  private record Tail(IndexView view, long from) implements IndexView {
    @Override
    public Hits hits(Expr query) throws IOException {
      return view.hits(query, from, Long.MAX_VALUE);
    }

    @Override
    public Hits hits(Expr query, long first, long last) throws IOException {
      return view.hits(query, first, last);
    }

    @Override
    public Words words() {
      return view.words();
    }

    @Override
    public long addressLimit() {
      return view.addressLimit();
    }

    @Override
    public long count(Expr query) throws IOException {
      return view.count(query);
    }

    @Override
    public String explain(Expr query) throws IOException {
      return view.explain(query);
    }

    @Override
    public String translate(long start, long end) throws IOException {
      return view.translate(start, end);
    }

    @Override
    public boolean hasFeature(String name) throws IOException {
      return view.hasFeature(name);
    }

    @Override
    public Features features(String prefix) throws IOException {
      return view.features(prefix);
    }

    @Override
    public void close() {}
  }
}
