package io.annotative.onnx;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import io.annotative.rank.Embedder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A transformer whose first output has a vector for each token, or one for the text. Each text is
 * run alone: a quantised model scales by its whole input, so in a batch a text's vector would
 * depend on its neighbours.
 */
final class OnnxEmbedder implements Embedder {
  private static final String DEFAULT_TOKENS = "256";

  private final String name;
  private final WordPieces tokenizer;
  private final int maxTokens;
  private final boolean firstTokenOnly;
  private final OrtEnvironment runtime = OrtEnvironment.getEnvironment();
  private final OrtSession session;

  OnnxEmbedder(Path model, String name) throws IOException {
    Settings settings = new Settings(model);
    this.name = name;
    this.tokenizer = new WordPieces(settings.read("tokenizer.json"));
    this.maxTokens =
        Integer.parseInt(
            settings
                .read("sentence_bert_config.json")
                .getOrDefault("/max_seq_length", DEFAULT_TOKENS));
    this.firstTokenOnly =
        "true".equals(settings.read("1_Pooling/config.json").get("/pooling_mode_cls_token"));
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      runtime.setTelemetry(false);
      options.setIntraOpNumThreads(1);
      this.session = runtime.createSession(model.toString(), options);
    } catch (OrtException e) {
      throw new IOException(
          model + " is no model that ONNX Runtime can load: " + e.getMessage(), e);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<float[]> embed(List<String> texts) throws IOException {
    try {
      return texts.parallelStream().map(this::embed).toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private float[] embed(String text) {
    long[][] ids = {tokenizer.encode(text, maxTokens)};
    long[][] ones = {new long[ids[0].length]};
    Arrays.fill(ones[0], 1);
    try (OnnxTensor tokens = OnnxTensor.createTensor(runtime, ids);
        OnnxTensor mask = OnnxTensor.createTensor(runtime, ones);
        OnnxTensor types = OnnxTensor.createTensor(runtime, new long[1][ids[0].length])) {
      Map<String, OnnxTensor> inputs =
          new HashMap<>(
              Map.of("input_ids", tokens, "attention_mask", mask, "token_type_ids", types));
      inputs.keySet().retainAll(session.getInputNames());
      try (OrtSession.Result result = session.run(inputs)) {
        return pool((OnnxTensor) result.get(0));
      }
    } catch (OrtException e) {
      throw new UncheckedIOException(
          new IOException("the embedding model failed: " + e.getMessage(), e));
    }
  }

  private float[] pool(OnnxTensor output) {
    long[] shape = output.getInfo().getShape();
    FloatBuffer numbers = output.getFloatBuffer();
    float[] mean = new float[(int) shape[shape.length - 1]];
    int rows = firstTokenOnly ? 1 : numbers.remaining() / mean.length;
    for (int i = 0; i < rows * mean.length; i++) {
      mean[i % mean.length] += numbers.get() / (float) rows;
    }
    return mean;
  }

  @Override
  public void close() throws IOException {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IOException(e);
    }
  }
}
