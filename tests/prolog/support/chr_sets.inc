element(X) \ element(X) <=> true.
