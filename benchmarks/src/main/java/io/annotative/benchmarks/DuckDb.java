package io.annotative.benchmarks;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The peer for JSON: a DuckDB database file with a table for each input file. */
final class DuckDb implements AutoCloseable {
  private final Connection connection;
  private final List<String> tables = new ArrayList<>();

  DuckDb(Path file) throws SQLException {
    this.connection = DriverManager.getConnection("jdbc:duckdb:" + file);
  }

  /** Loads files durably, with as many threads as there are processors. */
  void load(List<Path> files) throws SQLException {
    for (Path file : files) {
      String table = file.getFileName().toString().replaceAll("\\..*", "").replace('-', '_');
      execute(
          "CREATE TABLE "
              + table
              + " AS SELECT * FROM read_json('"
              + file.toString().replace("'", "''")
              + "')");
      tables.add(table);
    }
    execute("CHECKPOINT");
  }

  List<String> tables() {
    return tables;
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Prepares queries once, and returns work that gives all their rows, in order, as one list. */
  Comparison.Work queries(List<String> sql) throws SQLException {
    List<PreparedStatement> statements = new ArrayList<>();
    for (String query : sql) {
      statements.add(connection.prepareStatement(query));
    }
    return () -> {
      List<Object> cells = new ArrayList<>();
      for (PreparedStatement statement : statements) {
        try (ResultSet rows = statement.executeQuery()) {
          for (int columns = rows.getMetaData().getColumnCount(); rows.next(); ) {
            for (int column = 1; column <= columns; column++) {
              cells.add(JsonQuestion.cell(rows.getObject(column)));
            }
          }
        }
      }
      return cells;
    };
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
