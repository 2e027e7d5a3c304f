package dev.latchwork.bench.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latchwork.bench.measure.Details;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.measure.Setup;
import dev.latchwork.bench.measure.Spread;
import dev.latchwork.bench.workload.Cell;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes {@code results.json}. Other people's scripts read it, so each name is spelt out here and
 * does not follow a field's. Members may be added; any other change needs a new version.
 */
final class JsonReport {
  private static final int FORMAT_VERSION = 1;

  private JsonReport() {}

  static String of(Results results) {
    JsonObject json = new JsonObject();
    json.addProperty("formatVersion", FORMAT_VERSION);
    json.addProperty("complete", results.advice() != null);
    json.addProperty("started", results.started().toString());
    json.add("command", array(results.command(), JsonPrimitive::new));
    json.addProperty("commit", results.machine().commit());
    json.addProperty("seed", results.setup().data().seed());
    json.add("jvm", jvm(results));
    json.add("hardware", hardware(results.machine()));
    json.add("setup", setup(results));
    json.add("cells", array(results.races(), JsonReport::cell));
    json.addProperty("advice", results.advice());
    return new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create()
            .toJson(json)
        + "\n";
  }

  private static JsonObject jvm(Results results) {
    JsonObject json = new JsonObject();
    json.addProperty("name", results.machine().jvm());
    json.addProperty("version", results.machine().jvmVersion());
    json.add("options", array(results.setup().jvmOptions(), JsonPrimitive::new));
    return json;
  }

  private static JsonObject hardware(Machine machine) {
    JsonObject json = new JsonObject();
    json.addProperty("processor", machine.processor());
    json.addProperty("cores", machine.cores());
    json.addProperty("memoryBytes", machine.memoryBytes());
    json.addProperty("system", machine.system());
    return json;
  }

  private static JsonObject setup(Results results) {
    Setup setup = results.setup();
    JsonObject json = new JsonObject();
    json.addProperty("roundMillis", setup.roundTime().toMillis());
    json.addProperty("size", setup.data().size());
    json.addProperty(
        "range",
        results.races().stream().allMatch(race -> race.cell().workload().hasRange())
            ? setup.data().range()
            : null);
    json.addProperty("keyFile", results.keyFile());
    json.addProperty("mixed", setup.mixed());
    json.addProperty("virtualThreads", setup.virtualThreads());
    return json;
  }

  private static JsonObject cell(Race race) {
    Cell cell = race.cell();
    JsonObject json = new JsonObject();
    json.addProperty("workload", cell.workload().toString());
    json.addProperty("threads", cell.threads());
    json.addProperty("producers", cell.producers() == 0 ? null : cell.producers());
    json.addProperty("readPercent", cell.reads() == Cell.FIXED_MIX ? null : cell.reads());
    json.addProperty("work", cell.work().toString());
    json.addProperty("baseline", race.finishers().isEmpty() ? null : race.baseline().subject());
    json.add("subjects", array(race.series(), series -> subject(race, series)));
    return json;
  }

  private static JsonObject subject(Race race, Series series) {
    JsonObject json = new JsonObject();
    json.addProperty("name", series.subject());
    json.addProperty("failure", series.failure());
    if (series.failure() != null) {
      return json;
    }
    json.add("callsPerSecond", spread(series.throughput()));
    json.add("ratio", spread(series.ratioTo(race.baseline())));
    json.add(
        "fairness",
        race.cell().hasEvenShares() ? spread(series.spread(Sample::fairness)) : JsonNull.INSTANCE);
    Optional<Details> details = series.details();
    json.add(
        "latencyNanos",
        details.map(Details::latency).map(JsonReport::latency).orElse(JsonNull.INSTANCE));
    json.addProperty("bytesPerCall", details.map(Details::bytesPerCall).orElse(null));
    json.addProperty("bytesPerElement", details.map(Details::bytesPerElement).orElse(null));
    json.add("rounds", array(series.samples(), JsonReport::round));
    return json;
  }

  private static JsonObject round(Sample sample) {
    JsonObject json = new JsonObject();
    json.addProperty("callsPerSecond", sample.throughput());
    json.addProperty("compilerMillis", sample.compilerMillis());
    return json;
  }

  private static JsonObject spread(Spread spread) {
    JsonObject json = new JsonObject();
    json.addProperty("median", spread.median());
    json.addProperty("low", spread.low());
    json.addProperty("high", spread.high());
    return json;
  }

  private static JsonElement latency(Details.Latency latency) {
    JsonObject json = new JsonObject();
    json.addProperty("p50", latency.p50());
    json.addProperty("p99", latency.p99());
    json.addProperty("p999", latency.p999());
    return json;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonElement> convert) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(convert.apply(item)));
    return array;
  }
}
