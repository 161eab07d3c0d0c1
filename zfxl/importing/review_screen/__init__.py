"""The model of the review screen, which a dialog or a terminal shows. Each choice is also an option of `zfxl new`."""
