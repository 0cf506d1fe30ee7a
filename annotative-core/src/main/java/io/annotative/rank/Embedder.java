package io.annotative.rank;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Turns texts into vectors. It may be called by several threads at once. */
public interface Embedder extends AutoCloseable {
  /** Opens embedders by name. A jar offers one as a {@link ServiceLoader} service. */
  interface Provider {
    /** Returns the embedder with this name, unless the name is not of this provider's kind. */
    Optional<Embedder> open(String name) throws IOException;
  }

  /**
   * Opens an embedder through the providers on the class path.
   *
   * @throws IllegalArgumentException if none takes the name
   */
  static Embedder open(String name) throws IOException {
    for (Provider provider : ServiceLoader.load(Provider.class)) {
      Optional<Embedder> found = provider.open(name);
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new IllegalArgumentException(
        "nothing on the class path can run the embedding model "
            + name
            + "; an ONNX model needs the module annotative-onnx");
  }

  /** Returns the name that an index records. Embedders of one name must give the same vectors. */
  String name();

  /** Returns the vectors of some units' texts, in their order. */
  List<float[]> embed(List<String> texts) throws IOException;

  /** Returns the vector of a query. */
  default float[] embedQuery(String text) throws IOException {
    return embed(List.of(text)).get(0);
  }

  @Override
  default void close() throws IOException {}
}
