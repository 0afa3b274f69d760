code: bmb
name: Builders
description: Design, review and package your own workflows, agents and modules
default_selected: false

bmad_builder_output_folder:
  prompt: Which folder should hold the skills and modules that you build?
  default: "{output_folder}/skills"
  result: "{project-root}/{value}"

bmad_builder_reports:
  prompt: Which folder should hold their design records?
  default: "{output_folder}/reports"
  result: "{project-root}/{value}"
