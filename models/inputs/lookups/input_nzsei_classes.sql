{{ typed_input(plan(), 'nzsei_classes') }}
