package io.annotative.experiments.internal.collection;

import io.annotative.index.RecordSink;
import io.annotative.ingest.Format;
import io.annotative.ingest.Loader;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Featurizer;
import io.annotative.text.Tokenizer;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Has the loaders decode a file and split it into records, of which only the text is wanted. */
final class Records {
  private static final Words NO_WORDS =
      new Words(
          new Tokenizer() {
            @Override
            public String name() {
              return "none";
            }

            @Override
            public void tokenize(CharSequence text, Boundaries words) {}
          },
          Featurizer.standard());

  /** Takes well-formed JSON or markup. An {@link IllegalArgumentException} gets its line added. */
  @FunctionalInterface
  interface Handler {
    void accept(String text) throws IOException;
  }

  private Records() {}

  static void read(
      String name,
      InputStream in,
      Format format,
      @Nullable Charset encoding,
      Consumer<String> notes,
      Handler handler)
      throws IOException {
    Loader.Listener listener =
        new Loader.Listener() {
          @Override
          public void note(String message) {
            notes.accept(message);
          }
        };
    RecordSink sink =
        new RecordSink() {
          @Override
          public Words words() {
            return NO_WORDS;
          }

          @Override
          public void add(AnnotatedText record) throws IOException {
            handler.accept(record.toString());
          }
        };
    Loader loader =
        Loader.standard().withFormat(format).withListener(listener).asAnseriniReadsTrec();
    (encoding == null ? loader : loader.withEncoding(encoding)).load(name, in, sink);
  }
}
