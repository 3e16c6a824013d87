# Approximate coordinate exchange by an installed acebayes, on two of its authors' own problems.
#
#   Rscript drive_acebayes.R STUDY SECONDS COMPARE_SAMPLES EMULATE_SAMPLES FOLDER
#
# It makes passes over the coordinates until SECONDS of processor time are spent. After each pass it
# writes the design to FOLDER/PASS.csv, and adds the time so far to FOLDER/passes.csv.
suppressMessages(library(acebayes))

arguments <- commandArgs(trailingOnly = TRUE)
seconds <- as.numeric(arguments[2])
samples <- as.integer(arguments[3:4])
folder <- arguments[5]

# acebayes scales every variable to [-1, 1]. The sampling times span 24 hours, and keep a quarter
# of an hour apart.
HALF_DAY <- 12
GAP <- 0.25 / HALF_DAY
free_times <- function(d, i, j) {
  times <- seq(-1, 1, length.out = 2000)
  times[apply(abs(outer(times, d[-i, 1], "-")), 1, min) >= GAP]
}

set.seed(1)
problem <- switch(arguments[1],
  "design-pharmacokinetics" = list(
    utility = utilcomp15sig,
    start = matrix(1:15 / HALF_DAY - 1),
    limits = free_times,
    table = function(d) data.frame(t = HALF_DAY * (d[, 1] + 1))
  ),
  "noise-four-factor-logistic" = list(
    utility = utillrsig,
    start = 2 * randomLHS(16, 4) - 1,
    limits = NULL,
    table = function(d) setNames(data.frame(d), paste0("x", 1:4))
  ),
  stop("acebayes has no utility for ", arguments[1])
)

processor_time <- function() sum(proc.time()[1:2])

dir.create(folder, recursive = TRUE, showWarnings = FALSE)
design <- problem$start
spent <- numeric()
began <- processor_time()
while (length(spent) == 0 || max(spent) < seconds) {
  design <- ace(problem$utility, design, samples, N1 = 1, N2 = 0, limits = problem$limits)$phase1.d
  spent <- c(spent, processor_time() - began)
  write.csv(problem$table(design), file.path(folder, paste0(length(spent), ".csv")), row.names = FALSE)
  write.csv(data.frame(pass = seq_along(spent), seconds = spent), file.path(folder, "passes.csv"),
    row.names = FALSE
  )
}
