% The libraries whose exports need no import. They are searched in this order: most used first.

autoload_library(lists).
autoload_library(format).
autoload_library(apply).
autoload_library(dcg).
autoload_library(error).
autoload_library(solutions).
autoload_library(pairs).
autoload_library(aggregate).
autoload_library(yall).
autoload_library(ordsets).
autoload_library(assoc).
autoload_library(random).
autoload_library(sort).
autoload_library(listing).
autoload_library(gensym).
autoload_library(solution_sequences).
autoload_library(terms).
autoload_library(occurs).
autoload_library(option).
autoload_library(readutil).
autoload_library(ugraphs).
