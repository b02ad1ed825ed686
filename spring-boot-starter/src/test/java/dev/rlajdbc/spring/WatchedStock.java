package dev.rlajdbc.spring;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Table;
import java.util.function.Consumer;

/** An item whose JPA callbacks run a test's code. Its table needs the column SUBSTITUTE. */
@Entity
@Table(name = "STOCK")
class WatchedStock {
  static final ThreadLocal<Consumer<String>> LISTENER = new ThreadLocal<>();

  @Id int item;
  int qty;

  @ManyToOne(cascade = CascadeType.PERSIST)
  @JoinColumn(name = "SUBSTITUTE")
  WatchedStock substitute;

  @PostLoad
  void postLoad() {
    LISTENER.get().accept("PostLoad");
  }

  @PrePersist
  void prePersist() {
    LISTENER.get().accept("PrePersist");
  }

  @PostPersist
  void postPersist() {
    LISTENER.get().accept("PostPersist");
  }

  @PreUpdate
  void preUpdate() {
    LISTENER.get().accept("PreUpdate");
  }

  @PostUpdate
  void postUpdate() {
    LISTENER.get().accept("PostUpdate");
  }
}
