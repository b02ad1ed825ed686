package com.example.orders;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Every page needs a user. Spring Security also refuses a form that another site posts. */
@Configuration
class SignIn implements WebMvcConfigurer {
  @Bean
  SecurityFilterChain security(HttpSecurity http) {
    return http.authorizeHttpRequests(
            pages ->
                pages
                    .requestMatchers("/login", "/error", "/style.css")
                    .permitAll()
                    .anyRequest()
                    .authenticated())
        .formLogin(form -> form.loginPage("/login"))
        .build();
  }

  /** Replace these before the site listens on anything but loopback. */
  @Bean
  UserDetailsService users() {
    return new InMemoryUserDetailsManager(
        User.withUsername("clerk1").password("{noop}demo").build(),
        User.withUsername("clerk2").password("{noop}demo").build());
  }

  @Override
  public void addViewControllers(ViewControllerRegistry pages) {
    pages.addViewController("/login").setViewName("login");
    pages.addRedirectViewController("/", "/customers");
  }
}
