package dev.rlajdbc.spring;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class Stock {
  @Id int item;
  int qty;
}
