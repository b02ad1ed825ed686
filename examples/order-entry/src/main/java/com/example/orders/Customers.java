package com.example.orders;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Page;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.spring.RlaTemplate;
import java.util.function.Function;
import org.springframework.stereotype.Service;

/** The customer list and its maintenance. Between requests, nothing is held but a bookmark. */
@Service
class Customers {
  private static final int PAGE_SIZE = 10;

  private final RlaTemplate rla;

  /** A customer, and the bookmark by which it is saved if it has not changed since. */
  record Marked(Customer customer, String bookmark) {}

  Customers(RlaTemplate rla) {
    this.rla = rla;
  }

  Page pageFrom(String name) {
    return with(
        "CUSTNAME",
        OpenMode.INPUT,
        byName -> {
          byName.setll(name);
          return byName.readPage(PAGE_SIZE);
        });
  }

  Page pageAfter(String bookmark) {
    return with(
        "CUSTNAME",
        OpenMode.INPUT,
        byName -> {
          byName.resume(bookmark);
          return byName.readPage(PAGE_SIZE);
        });
  }

  Page pageBefore(String bookmark) {
    return with(
        "CUSTNAME",
        OpenMode.INPUT,
        byName -> {
          byName.resume(bookmark);
          return byName.readpPage(PAGE_SIZE);
        });
  }

  Marked read(int number) {
    return with(
        "CUSTOMER",
        OpenMode.INPUT,
        customers -> {
          if (!customers.chain(number)) {
            throw new Refusal("There is no customer " + number + ".");
          }
          return new Marked(Customer.of(customers), customers.bookmark());
        });
  }

  /** Fails with RECORD_CHANGED if the customer is no longer as the user saw it. */
  Customer save(String bookmark, String name, String city) {
    // As in RPG, set would cut text to its field's length.
    if (name.isBlank() || name.length() > 30 || city.length() > 20) {
      throw new Refusal("A customer needs a name of up to 30 letters, and may have a city of 20.");
    }
    return with(
        "CUSTOMER",
        OpenMode.UPDATE,
        customers -> {
          if (!customers.reclaim(bookmark)) {
            throw new Refusal("The customer has been deleted.");
          }
          customers.set("NAME", name).set("CITY", city).update();
          return Customer.of(customers);
        });
  }

  private <R> R with(String name, OpenMode mode, Function<RecordFile, R> work) {
    return rla.execute(
        job -> {
          try (RecordFile file = job.open(name, mode)) {
            return work.apply(file);
          }
        });
  }
}
