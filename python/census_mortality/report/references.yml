# The works that the methods may cite: how each is named in the text, and in the list.
arriaga:
  - Arriaga 1984
  - Arriaga EE (1984). Measuring and explaining the change in life expectancies. Demography 21, 83–96.
carter:
  - Carter and others 2010
  - >-
    Carter KN, Blakely T, Soeberg M (2010). Trends in survival and life expectancy by ethnicity, income
    and smoking in New Zealand: 1980s to 2000s. New Zealand Medical Journal 123.
chiang:
  - Chiang 1984
  - Chiang CL (1984). The life table and its applications. Malabar, Krieger.
dobson:
  - Dobson and others 1991
  - >-
    Dobson AJ, Kuulasmaa K, Eberle E, Scherer J (1991). Confidence intervals for weighted sums of Poisson
    parameters. Statistics in Medicine 10, 457–462.
fawcett:
  - Fawcett and others 2002
  - >-
    Fawcett J, Blakely T, Atkinson J (2002). Weighting the 81, 86, 91 & 96 census-mortality cohorts to
    adjust for linkage bias. NZCMS Technical Report No. 5. Wellington School of Medicine and Health Sciences.
gamma:
  - Fay and Feuer 1997
  - >-
    Fay MP, Feuer EJ (1997). Confidence intervals for directly standardized rates: a method based on the
    gamma distribution. Statistics in Medicine 16, 791–801.
mackenbach:
  - Mackenbach and Kunst 1997
  - >-
    Mackenbach JP, Kunst AE (1997). Measuring the magnitude of socio-economic inequalities in health: an overview
    of available measures illustrated with two examples from Europe. Social Science & Medicine 44, 757–771.
richardson:
  - Richardson and others 2009
  - >-
    Richardson K, Blakely T, Young J, Graham P, Tobias M (2009). Do ethnic and socio-economic inequalities in
    mortality vary by region in New Zealand? An application of hierarchical Bayesian modelling.
    Social Science & Medicine. doi:10.1016/j.socscimed.2009.07.036.
statistics_nz:
  - Statistics New Zealand 2015
  - "Statistics New Zealand (2015). New Zealand period life tables: Methodology for 2012–14."
