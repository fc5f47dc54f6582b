/* Marks what the shared libraries export. Everything else in them is hidden. */
#ifndef QUADTABLES_EXPORT_H
#define QUADTABLES_EXPORT_H

#if defined(__GNUC__)
#define QUADTABLES_API __attribute__((visibility("default")))
#else
#define QUADTABLES_API
#endif

#endif
