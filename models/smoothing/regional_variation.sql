{{ regional_variation(ref('regional_fits')) }}
