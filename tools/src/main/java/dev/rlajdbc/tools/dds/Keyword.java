package dev.rlajdbc.tools.dds;

import java.util.List;

/** A keyword and its parameters. */
record Keyword(SourcePosition place, String name, List<Parameter> parameters) {

  /** How a parameter is written. */
  enum Form {
    WORD,
    QUOTED,
    HEX
  }

  /** A parameter. A word is in upper case, and quotes are gone. */
  record Parameter(SourcePosition place, Form form, String text) {
    boolean is(String word) {
      return form == Form.WORD && text.equals(word);
    }

    /** The name of a file, format or field, without the library or format in front of it. */
    String name() {
      if (form != Form.WORD) {
        throw place.fault("a name is needed here, without quotes");
      }
      return text.substring(text.indexOf('/') + 1).replace("\"", "");
    }

    int number() {
      if (form != Form.WORD || !text.matches("\\d{1,9}")) {
        throw place.fault("a whole number is needed here, not %s", text);
      }
      return Integer.parseInt(text);
    }
  }

  /** The parameters, of which there must be so many. */
  List<Parameter> parameters(int least, int most) {
    if (parameters.size() < least || parameters.size() > most) {
      throw place.fault(
          "%s takes %s, but has %d",
          name,
          (least == most ? "" : least + " to ") + most + (most == 1 ? " parameter" : " parameters"),
          parameters.size());
    }
    return parameters;
  }

  Parameter only() {
    return parameters(1, 1).get(0);
  }
}
