package com.example.orders;

import java.math.BigDecimal;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class OrderController {
  private final Customers customers;
  private final Items items;
  private final Posting posting;

  /** The quantities are by item, and null where the user left one blank. */
  record Form(int order, @Nullable Map<Integer, @Nullable Integer> quantities) {
    SortedMap<Integer, Integer> ordered() {
      SortedMap<Integer, Integer> ordered = new TreeMap<>();
      if (quantities != null) {
        quantities.forEach(
            (item, quantity) -> {
              if (quantity != null && quantity != 0) {
                ordered.put(item, quantity);
              }
            });
      }
      return ordered;
    }
  }

  OrderController(Customers customers, Items items, Posting posting) {
    this.customers = customers;
    this.items = items;
    this.posting = posting;
  }

  @GetMapping("/customers/{number}/order")
  String enter(@PathVariable int number, Model model) {
    return show(number, Map.of(), model);
  }

  @PostMapping("/customers/{number}/order")
  String post(@PathVariable int number, Form form, Model model, RedirectAttributes next) {
    try {
      BigDecimal total = posting.post(number, form.order(), form.ordered());
      next.addFlashAttribute("done", "Order " + form.order() + " is posted, for " + total + ".");
      return "redirect:/customers/{number}/order";
    } catch (RuntimeException e) {
      model.addAttribute("refused", Refusal.reasonFor(e));
      return show(number, form.ordered(), model);
    }
  }

  private String show(int number, Map<Integer, Integer> quantities, Model model) {
    model.addAttribute("customer", customers.read(number).customer());
    model.addAttribute("items", items.all());
    model.addAttribute("quantities", quantities);
    return "order";
  }
}
