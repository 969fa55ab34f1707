disable:
  # Lining assignments up makes one new name change many lines.
  - align-assignments
