// Takes stories to reviewed, checked and merged code, with nobody there.
