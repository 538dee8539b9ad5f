models:
  - name: gate_docs
    description: >
      Each suite with its count of errors, warnings and waived findings. Building it writes Data Docs, which so agree
      with the gate. It runs whether or not the gate passes.
