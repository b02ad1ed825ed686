/** Four screens of an RPG application, as a web site. The README says where each one is. */
@NullMarked
package com.example.orders;

import org.jspecify.annotations.NullMarked;
