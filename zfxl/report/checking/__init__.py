"""The checks of a report that has been inspected. Each gives its faults as sentences for the reader."""
