package io.annotative.service.internal.write;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Extension;
import io.annotative.index.IndexView;
import io.annotative.service.request.WriteListener;
import java.io.IOException;
import java.util.List;

/** Annotators work in the order of addresses, so the last one written tells how far they are. */
public record WatchedSink(AnnotationSink sink, WriteListener listener, long limit)
    implements AnnotationSink {
  @Override
  public IndexView view() {
    return sink.view();
  }

  @Override
  public void annotate(String feature, long start, long end, Value value) throws IOException {
    listener.progress(start, limit);
    sink.annotate(feature, start, end, value);
  }

  @Override
  public void link(String feature, long start, long end, long target) throws IOException {
    listener.progress(start, limit);
    sink.link(feature, start, end, target);
  }

  @Override
  public void replace(String feature, List<Annotation> spans) throws IOException {
    sink.replace(feature, spans);
  }

  @Override
  public long extend(String feature, Extension work) throws IOException {
    return sink.extend(feature, (known, out) -> work.write(known, watched(out)));
  }

  private Extension.Output watched(Extension.Output out) {
    return new Extension.Output() {
      @Override
      public void add(Annotation span) throws IOException {
        listener.progress(span.start(), limit);
        out.add(span);
      }

      @Override
      public void addAmong(List<Annotation> added, List<Annotation> group) throws IOException {
        listener.progress(group.get(0).start(), limit);
        out.addAmong(added, group);
      }
    };
  }

  @Override
  public void delete(String feature, long start, long end) throws IOException {
    sink.delete(feature, start, end);
  }

  @Override
  public void setVector(String name, long start, long end, float[] vector) throws IOException {
    listener.progress(start, limit);
    sink.setVector(name, start, end, vector);
  }

  @Override
  public void deleteVectors(String name, long start, long end) throws IOException {
    sink.deleteVectors(name, start, end);
  }

  @Override
  public void setProperty(String key, String value) {
    sink.setProperty(key, value);
  }

  @Override
  public long settledLimit() {
    return sink.settledLimit();
  }
}
