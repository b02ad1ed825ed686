package com.example.orders;

import static java.util.Objects.requireNonNull;

import dev.rlajdbc.FieldValues;
import java.math.BigDecimal;

record Customer(
    int number,
    String name,
    String city,
    BigDecimal creditLimit,
    BigDecimal balance,
    int lastOrder) {
  static Customer of(FieldValues fields) {
    return new Customer(
        fields.getInt("CUSTNO"),
        requireNonNull(fields.getTrimmed("NAME")),
        requireNonNull(fields.getTrimmed("CITY")),
        requireNonNull(fields.getDecimal("CRLIMIT")),
        requireNonNull(fields.getDecimal("BALANCE")),
        fields.getInt("ORDNO"));
  }
}
