{{ typed_input(plan(), 'regressions') }}
