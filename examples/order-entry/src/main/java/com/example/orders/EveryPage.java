package com.example.orders;

import java.security.Principal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.servlet.ModelAndView;

/** What the controllers share. */
@ControllerAdvice
class EveryPage {
  @ModelAttribute("user")
  @Nullable String user(@Nullable Principal user) {
    return user == null ? null : user.getName();
  }

  /** For a request that has no form to go back to, such as an old link. */
  @ExceptionHandler({Refusal.class, DataAccessException.class})
  ModelAndView refused(RuntimeException failure) {
    return new ModelAndView(
        "error", Map.of("refused", Refusal.reasonFor(failure)), HttpStatus.BAD_REQUEST);
  }
}
