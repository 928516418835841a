# Output folders. A code stands under the loudest voice that it takes.
qolframe: 1
warnings:
  output.file-changed: >-
    A file of an output folder differs from what qolframe wrote, so its figures may not be those of the run. Run the study
    again, and edit only copies.
refusals:
  output.damaged: >-
    An output folder cannot be read, since its run.json or results.csv has been edited or cut short, or a run was stopped
    while it replaced the files. Run the study again.
  output.in-the-way: >-
    qolframe replaces only what it wrote itself, and a file or a folder of yours is where the output would go. Move it, or
    name another folder.
  output.newer-format: The output folder was written in a later format than this release reads. Upgrade qolframe.
  output.not-drawn: >-
    A format of the report failed, or qolframe's own formats are not installed. The results and the other files are saved.
    Once the plugin is mended, `qolframe.load(FOLDER).save(FOLDER)` draws what is missing.
  output.not-found: The path is not a folder that qolframe wrote, which has a run.json. Check the path.
  output.unwritable: >-
    The output cannot be written, since its place is read-only, belongs to someone else, or is open in another program.
    Close or unlock it, or name another place.
