"""What more water, berths, quay, cranes or tugs would be worth."""
