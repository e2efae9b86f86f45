spotplan_add_folders()
