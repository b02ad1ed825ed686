package com.example.orders;

import static java.util.Objects.requireNonNull;

import dev.rlajdbc.FieldValues;
import java.math.BigDecimal;

record Item(int number, String description, BigDecimal price, int onHand) {
  static Item of(FieldValues fields) {
    return new Item(
        fields.getInt("ITEMNO"),
        requireNonNull(fields.getTrimmed("DESCR")),
        requireNonNull(fields.getDecimal("PRICE")),
        fields.getInt("ONHAND"));
  }
}
