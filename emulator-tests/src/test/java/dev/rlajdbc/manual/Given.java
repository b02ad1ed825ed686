package dev.rlajdbc.manual;

import dev.rlajdbc.Job;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.Statement;
import javax.sql.DataSource;

/** What the manual's Java fragments use without declaring it. Each is compiled in a subclass. */
abstract class Given {
  DataSource dataSource;
  DataSource pool;
  TransactionSynchronizationRegistry transactionSynchronizationRegistry;
  Connection connection;
  Statement statement;
  Job job;
  Program program;
  Surroundings cl;
  RecordFile orders;

  int customer;
  int item;
  int line;
  int number;
  int typed;
  String mark;
  String name;
  String next;
  String previous;
  String user;

  abstract void show(Object... values);

  abstract void enterLines(Job job);
}
