-f $(SELF)
-F "$SELF"
rtl\more.f
