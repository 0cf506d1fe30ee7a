package io.annotative.plugins.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** Why a layer was not read or changed, with the HTTP status that says so. */
public final class LayerException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_CAUSES = 8;

  static final int CONFLICT = 409;

  private final int status;
  private final String type;

  /** Makes a failure, whose type is a name in the style of the hosts' errors. */
  public LayerException(int status, String type, String reason) {
    super(reason, null, false, false);
    this.status = status;
    this.type = type;
  }

  /** Returns a host's failure, with the messages of its causes. */
  public static LayerException of(int status, String type, Throwable failure) {
    StringBuilder reason = new StringBuilder();
    Throwable cause = failure;
    for (int i = 0; cause != null && i < MAX_CAUSES; i++, cause = cause.getCause()) {
      String message = cause.getMessage();
      if (message != null && reason.indexOf(message) < 0) {
        reason.append(reason.isEmpty() ? "" : ": ").append(message);
      }
    }
    return new LayerException(status, type, reason.toString());
  }

  /** Returns a 400. */
  public static LayerException refused(String reason) {
    return new LayerException(400, "illegal_argument_exception", reason);
  }

  /** Returns the 404 for a document. */
  public static LayerException noDocument(String id) {
    return new LayerException(404, "document_missing_exception", "no document [" + id + "]");
  }

  static LayerException changedText(String reason) {
    return new LayerException(CONFLICT, "text_changed_exception", reason);
  }

  static LayerException changedDocument(String reason) {
    return new LayerException(CONFLICT, "version_conflict_engine_exception", reason);
  }

  /** Returns the HTTP status. */
  public int status() {
    return status;
  }

  /** Returns the cause in words. */
  public String reason() {
    return String.valueOf(getMessage());
  }

  Map<String, Object> toMap() {
    Map<String, Object> error = new LinkedHashMap<>();
    error.put("type", type);
    error.put("reason", reason());
    return error;
  }
}
