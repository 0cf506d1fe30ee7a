package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.codec.Span;
import io.annotative.plugins.internal.LayerCall.Reply;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final String SPANS = "'spans': [{'feature': '<a>', 'start': 0, 'end': 3}]";

  private final Index index = new Index();

  /** Documents in memory, with a rival who may write between a read and a write. */
  private static final class Index implements SourceClient {
    final Map<String, String> sources = new HashMap<>();
    final Map<String, Long> numbers = new HashMap<>();
    final List<Integer> batches = new ArrayList<>();
    BooleanSupplier rival = () -> false;
    int failingBatch = -1;

    @Override
    public Source get(Address address) {
      if (!sources.containsKey(address.id())) {
        throw LayerException.noDocument(address.id());
      }
      Revision revision = new Revision(numbers.getOrDefault(address.id(), 0L), 1);
      return new Source("index", address, revision, sources.get(address.id()));
    }

    @Override
    public List<Outcome<Source>> peek(List<Address> addresses) {
      if (batches.size() == failingBatch) {
        throw new LayerException(429, "rejected", "busy");
      }
      batches.add(addresses.size());
      return addresses.stream().map(each -> Outcome.attempt(() -> get(each))).toList();
    }

    @Override
    public List<Outcome<Revision>> index(List<Source> changed) {
      return changed.stream().map(each -> Outcome.attempt(() -> index(each))).toList();
    }

    private Revision index(Source source) {
      String id = source.address().id();
      if (rival.getAsBoolean()) {
        numbers.merge(id, 1L, Long::sum);
      }
      if (!get(source.address()).revision().equals(source.revision())) {
        throw LayerException.changedDocument("changed");
      }
      sources.put(id, source.json());
      return new Revision(numbers.merge(id, 1L, Long::sum), 1);
    }

    @Override
    public Map<String, ?> mapping(String name) {
      return Map.of("properties", Map.of("body", Map.of("type", "annotated")));
    }
  }

  @Test
  void randomBulksAgreeWithAMapOfLayers() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      index.rival = () -> random.nextInt(3) == 0;
      String before = "{\"n\" : 1.10,/* c */\"" + "k".repeat(1 + random.nextInt(9000)) + "\":[ ],";
      String after = " ,\"z\":-0.0e0 }";
      Map<String, Map<String, Span>> model = new TreeMap<>();
      for (String value : List.of("\"red \\u0073ea\"", "{\"text\":\"red\"}", "[null, 1234]")) {
        String id = "d" + model.size();
        index.sources.put(id, before + "\"body\":" + value + after);
        model.put(id, new HashMap<>());
      }
      StringBuilder body = new StringBuilder();
      List<Integer> statuses = new ArrayList<>();
      for (int i = 0; i < 40; i++) {
        String id = "d" + random.nextInt(3);
        String layer = "l" + random.nextInt(4);
        body.append("{'_id': '%s', 'layer': '%s', ".formatted(id, layer));
        if (random.nextInt(3) == 0) {
          body.append("'delete': true}\n");
          statuses.add(model.get(id).remove(layer) == null ? 404 : 200);
        } else {
          body.append("'spans': [{'feature': '<%d>', 'start': 1, 'end': 3}]}\n".formatted(i));
          model.get(id).put(layer, new Span("<" + i + ">", 1, 3));
          statuses.add(200);
        }
      }
      assertThat(statuses(send(Map.of("field", "body"), body.toString()))).isEqualTo(statuses);
      model.forEach(
          (id, layers) -> {
            String source = index.sources.get(id);
            assertThat(source).startsWith(before).endsWith(after);
            Map<String, ?> parsed = Json.readObject(source.replace("/* c */", ""));
            assertThat(SpannedText.of(SourceValues.at("body", parsed).get(0)).spans())
                .containsExactlyInAnyOrderElementsOf(layers.values());
          });
    }
  }

  @Test
  void retriesAreBounded() {
    index.sources.put("1", "{\"body\": \"red\"}");
    index.rival = () -> true;
    Map<String, String> url = Map.of("id", "1", "layer", "l", Layers.RETRIES, "2");
    assertThat(send(url, "{'field': 'body', " + SPANS + "}").status()).isEqualTo(409);
    assertThat(index.batches).hasSize(3);
  }

  @Test
  void conditionIsNotRetriedPastARival() {
    index.sources.put("1", "{\"body\": \"red\"}");
    index.rival = () -> index.batches.size() == 1;
    Map<String, String> url =
        Map.of("id", "1", "layer", "l", "if_seq_no", "0", "if_primary_term", "1");
    assertThat(send(url, "{'field': 'body', " + SPANS + "}").status()).isEqualTo(409);
    assertThat(index.sources.get("1")).doesNotContain("layers");
  }

  @Test
  void failureOfALaterRoundSaysWhichItemsWereDone() {
    index.sources.put("1", "{\"body\": \"red\"}");
    index.failingBatch = 1;
    String body = "{'_id': 1, 'layer': 'a', " + SPANS + "} {'_id': 1, 'layer': 'b', " + SPANS + "}";
    assertThat(statuses(send(Map.of("field", "body"), body))).containsExactly(200, 429);
    assertThat(send(Map.of("field", "body"), body).status()).isEqualTo(429);
  }

  @Test
  void largeDocumentsMakeSmallRounds() {
    String source = "{\"body\": \"red\", \"more\": \"" + "x".repeat(1 << 20) + "\"}";
    StringBuilder body = new StringBuilder();
    for (int id = 0; id < 45; id++) {
      index.sources.put(String.valueOf(id), source);
      body.append("{'_id': ").append(id).append(", 'delete': true}");
    }
    send(Map.of("field", "body", "layer", "l"), body.toString());
    assertThat(index.batches).containsExactly(32, 8, 5);
  }

  @Test
  void bulkWithBadJsonChangesNothing() {
    index.sources.put("1", "{\"body\": \"red\"}");
    String good = "\uFEFF{'_id': 1, " + SPANS + "}\r\n\r\n";
    Map<String, String> url = Map.of("field", "body", "layer", "l");
    for (String bad : List.of("{'_id': 2,", "[".repeat(5000), "]")) {
      assertThat(send(url, good + bad).body().toString()).contains("400", "bad JSON");
    }
    assertThat(index.batches).isEmpty();
    assertThat(statuses(send(url, good))).containsExactly(200);
  }

  @Test
  void itemWithARepeatedKeyFailsTheWholeBulk() {
    Reply reply = send(Map.of("field", "body", "layer", "l"), "{'_id': 1, '_id': 2}");
    assertThat(reply.body().toString()).contains("400", "Duplicate");
  }

  @Test
  void valueHasBoundedLayers() {
    Map<String, Object> layers = new HashMap<>();
    for (int i = 0; i <= SpannedText.MAX_LAYERS; i++) {
      layers.put("l" + i, Map.of());
    }
    assertThatThrownBy(() -> SpannedText.of(Map.of("text", "red", "layers", layers)))
        .hasMessageContaining("at most 256 layers");
  }

  private Reply send(Map<String, String> url, String body) {
    return new LayerCall("PUT", url::get, body.replace('\'', '"')).run(index);
  }

  private static List<Integer> statuses(Reply reply) {
    return ((List<?>) reply.body().get("items"))
        .stream().map(item -> (Integer) ((Map<?, ?>) item).get("status")).toList();
  }
}
